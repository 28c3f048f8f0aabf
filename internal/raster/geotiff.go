package raster

import (
	"encoding/binary"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"standwalk/internal/geo"
	"standwalk/internal/raster/tiff"
)

// GDAL's own tags.
const (
	tagMetadata = 42112
	tagNoData   = 42113
)

func decodeGeoTIFF(src source) (*Grid, error) {
	m, err := tiff.Open(src, src.size, checkSize)
	if err != nil {
		return nil, err
	}
	if m.Colour || m.Indexed {
		return nil, errors.New("this is a colour picture, not a grid of heights: export the raw values, or drape it with --photo")
	}
	g := &Grid{Format: fmt.Sprintf("GeoTIFF (%v)", m), Width: m.Width, Height: m.Height}
	keys := readGeoKeys(m)
	if g.Georeference, err = keys.georeference(m); err != nil {
		return nil, err
	}
	if !g.Placed && m.Sample == tiff.Unsigned && m.Bytes <= 2 {
		g.Notes = append(g.Notes, "its grey levels are taken as heights as they stand")
	}
	if m.Bands > 2 || m.Bands == 2 && !m.Alpha {
		g.Notes = append(g.Notes, fmt.Sprintf("it has %d bands, and the first is used", m.Bands))
	}
	b := readBand(m)
	if g.ValueUnit = keys.verticalUnit(); b.unit != 0 {
		g.ValueUnit = b.unit
	}
	g.Rows = func(first int, emit func([]float32) error) error {
		values := make([]float32, m.Width)
		return m.Rows(first, func(row tiff.Row) error {
			b.convert(values, row)
			return emit(values)
		})
	}
	return g, m.Err()
}

// band says how the first band's samples become values.
type band struct {
	*tiff.Image
	scale, offset float64
	unit          float64 // in m; 0 if not given
	noData        float64
}

func readBand(m *tiff.Image) band {
	b := band{Image: m, scale: 1, noData: math.NaN()}
	if v, err := strconv.ParseFloat(strings.TrimSpace(m.Text(tagNoData)), 64); err == nil {
		b.noData = v
		if m.Sample == tiff.Float && m.Bytes == 4 {
			b.noData = float64(float32(v))
		}
	}
	var metadata struct {
		Items []struct {
			Role   string `xml:"role,attr"`
			Sample int    `xml:"sample,attr"`
			Value  string `xml:",chardata"`
		} `xml:"Item"`
	}
	_ = xml.Unmarshal([]byte(m.Text(tagMetadata)), &metadata) // most files have none
	for _, item := range metadata.Items {
		v, err := strconv.ParseFloat(strings.TrimSpace(item.Value), 64)
		switch {
		case item.Sample != 0:
		case item.Role == "unittype":
			b.unit, _ = geo.LengthUnit(item.Value)
		case item.Role == "scale" && err == nil:
			b.scale = v
		case item.Role == "offset" && err == nil:
			b.offset = v
		}
	}
	return b
}

func (b *band) convert(dst []float32, row tiff.Row) {
	pixel := b.Bands * b.Bytes
	for x := range dst {
		v := b.sample(row.Samples[x*pixel:])
		if v == b.noData || b.Alpha && b.sample(row.Samples[(x+1)*pixel-b.Bytes:]) == 0 {
			dst[x] = noData()
		} else {
			dst[x] = float32(v*b.scale + b.offset)
		}
	}
	for _, gap := range row.Gaps {
		for x := gap[0]; x < gap[1]; x++ {
			dst[x] = noData()
		}
	}
}

func (b *band) sample(data []byte) float64 {
	var bits uint64
	switch b.Bytes {
	case 1:
		bits = uint64(data[0])
	case 2:
		bits = uint64(binary.LittleEndian.Uint16(data))
	case 4:
		bits = uint64(binary.LittleEndian.Uint32(data))
	default:
		bits = binary.LittleEndian.Uint64(data)
	}
	switch spare := 64 - 8*b.Bytes; {
	case b.Sample == tiff.Unsigned:
		return float64(bits)
	case b.Sample == tiff.Signed:
		return float64(int64(bits<<spare) >> spare)
	case b.Bytes == 4:
		return float64(math.Float32frombits(uint32(bits)))
	default:
		return math.Float64frombits(bits)
	}
}
