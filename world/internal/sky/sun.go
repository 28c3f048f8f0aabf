package sky

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
)

// SunDirection is the unit vector towards the sun at a local solar hour (12 is
// noon), a latitude in degrees north and a day counted from 1 January. It takes
// the earth's orbit for a circle, which is good to about a degree.
func SunDirection(hour, latitude float64, dayOfYear int) mgl32.Vec3 {
	const tilt, solsticeToNewYear = 23.44, 10
	season := 2 * math.Pi * float64(dayOfYear+solsticeToNewYear) / 365.24
	sinDec := -math.Sin(mgl64.DegToRad(tilt)) * math.Cos(season)
	cosDec := math.Sqrt(1 - sinDec*sinDec)
	sinLat, cosLat := math.Sincos(mgl64.DegToRad(latitude))
	sinHour, cosHour := math.Sincos((hour - 12) * math.Pi / 12)
	return mgl32.Vec3{
		float32(-cosDec * sinHour),
		float32(sinDec*cosLat - cosDec*sinLat*cosHour),
		float32(sinDec*sinLat + cosDec*cosLat*cosHour),
	}
}
