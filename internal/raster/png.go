package raster

import (
	"bufio"
	"fmt"
	"image"
	_ "image/jpeg" // photos
	_ "image/png"
	"math"
)

// pictureSize reads the header of a PNG or JPEG, and checks it before anything is allocated.
func pictureSize(src source) (width, height int, err error) {
	c, _, err := image.DecodeConfig(src.reader())
	if err != nil {
		return 0, 0, damagedPicture(err)
	}
	if err := checkSize(c.Width, c.Height); err != nil {
		return 0, 0, err
	}
	// Deflate packs 1032 bytes into one at best, and a pixel takes at least a bit.
	const bestPixelsPerByte = 8 * 1032
	switch pixels := int64(c.Width) * int64(c.Height); {
	case pixels > maxPicturePixel:
		return 0, 0, fmt.Errorf("%d x %d pixels is past the limit of %d for PNG and JPEG: convert it to GeoTIFF", c.Width, c.Height, maxPicturePixel)
	case pixels > src.size*bestPixelsPerByte:
		return 0, 0, damagedPicture(fmt.Errorf("%d bytes cannot hold %d x %d pixels", src.size, c.Width, c.Height))
	}
	return c.Width, c.Height, nil
}

func decodePicture(src source) (image.RGBA64Image, error) {
	img, _, err := image.Decode(bufio.NewReaderSize(src.reader(), 1<<16))
	if err != nil {
		return nil, damagedPicture(err)
	}
	return img.(image.RGBA64Image), nil // as is every image of the standard library
}

func damagedPicture(err error) error {
	return fmt.Errorf("the picture was cut short or is damaged, so copy or export it again: %w", err)
}

// decodePNG reads a height map. Paint programs save grey as colour, so that is
// accepted; transparent pixels have no data.
func decodePNG(src source) (*Grid, error) {
	width, height, err := pictureSize(src)
	if err != nil {
		return nil, err
	}
	const depthOffset = 24
	g := &Grid{Format: fmt.Sprintf("PNG (%d-bit)", src.head()[depthOffset]), Width: width, Height: height, Shades: true}
	g.Rows = func(first int, emit func([]float32) error) error {
		img, err := decodePicture(src)
		if err != nil {
			return err
		}
		row := make([]float32, width)
		for y := first; y < height; y++ {
			for x := range row {
				c := img.RGBA64At(x, y)
				const tint = math.MaxUint16 / 50 // what colour management may leave in a grey
				if max(c.R, c.G, c.B)-min(c.R, c.G, c.B) > tint {
					return fmt.Errorf("pixel (%d, %d) is coloured, but a height map is grey: export it in greyscale, or drape it with --photo", x, y)
				}
				row[x] = float32(c.G) / float32(c.A) // 0/0 is NaN
			}
			if err := emit(row); err != nil {
				return err
			}
		}
		return nil
	}
	return g, nil
}
