package scene

import (
	"cmp"
	"context"
	"image"
	"math"
	"runtime"
	"slices"
	"time"

	"github.com/go-gl/mathgl/mgl64"

	"standwalk/sim"
	"standwalk/world"
)

// Bench times whole frames along a moving camera, with the streaming, and if
// asked the growing, that a window would do meanwhile.
type Bench struct {
	World                       *world.World
	Timeline                    *sim.Timeline
	Year, Frames, Width, Height int
	View                        string
	Pace                        float64
	Grow                        bool
	Quality                     Quality
	Options                     Options
	Started                     time.Time // when the program did
}

// Figures is what a Bench measured.
type Figures struct {
	Trees     int     `json:"trees"`
	Frames    int     `json:"frames"`
	MedianMS  float64 `json:"median_ms"`
	P99MS     float64 `json:"p99_ms"`
	Triangles int     `json:"triangles"` // in view, in the mean frame
	Sprites   int     `json:"sprites"`
	FirstMS   float64 `json:"first_picture_ms"`
	Years     int     `json:"years_grown"`
	MemoryMB  float64 `json:"memory_mb"` // all that Go has taken from the system
	Width     int     `json:"width"`
	Height    int     `json:"height"`
	Threads   int     `json:"threads"`
	SIMD      bool    `json:"simd"`
	Stages    struct {
		Selection   float64 `json:"selection"`
		Binning     float64 `json:"binning"`
		Rasterising float64 `json:"rasterising"`
		Shadows     float64 `json:"shadows"`
		Shading     float64 `json:"shading"`
		Resolving   float64 `json:"resolving"`
	} `json:"stage_ms"`
}

// Run draws the frames.
func (b *Bench) Run(ctx context.Context) (*Figures, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	snap, err := b.Timeline.At(ctx, b.Year)
	if err != nil {
		return nil, err
	}
	painter := NewPainter(b.World, b.Options)
	defer painter.Close()
	frame := world.Frame{Stage: b.World.Stage(snap, snap), Blend: 1}
	camera := BenchCamera(b.World, frame.Stage, b.View, -1, b.Pace)
	picture := image.NewRGBA(image.Rect(0, 0, b.Width, b.Height))
	draw := func(i int) {
		if frame.Camera = camera(i); b.Quality == Live {
			painter.Live(picture, frame)
		} else {
			painter.Still(picture, frame, b.Quality)
		}
	}
	draw(0)
	f := &Figures{
		Trees: snap.Total.Stems, Frames: b.Frames, FirstMS: ms(time.Since(b.Started)), Width: b.Width, Height: b.Height,
		Threads: cmp.Or(b.Options.Threads, runtime.NumCPU()), SIMD: painter.Stats().SIMD,
	}

	var years chan *world.Stage
	if b.Grow {
		years = make(chan *world.Stage)
		go b.grow(ctx, snap, years)
	}
	times := make([]float64, b.Frames)
	for i := range times {
		if frame.Blend = min(frame.Blend+1.0/30, 1); frame.Blend == 1 {
			select {
			case frame.Stage = <-years:
				frame.Blend, f.Years = 0, f.Years+1
			case <-ctx.Done():
				return nil, ctx.Err()
			default:
			}
		}
		start := time.Now()
		draw(i + 1)
		times[i] = ms(time.Since(start))
		f.add(painter.Stats())
	}
	slices.Sort(times)
	f.MedianMS, f.P99MS = times[len(times)/2], times[(len(times)*99+99)/100-1]
	f.Triangles, f.Sprites = f.Triangles/f.Frames, f.Sprites/f.Frames
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	f.MemoryMB = float64(memory.Sys) / 1e6
	return f, nil
}

func (b *Bench) grow(ctx context.Context, from *sim.Snapshot, years chan<- *world.Stage) {
	for {
		to, err := b.Timeline.At(ctx, from.Year+1)
		if err != nil {
			return // the run is over, or the years are
		}
		select {
		case years <- b.World.Stage(from, to):
			from = to
		case <-ctx.Done():
			return
		}
	}
}

func (f *Figures) add(s Stats) {
	f.Triangles, f.Sprites = f.Triangles+s.Triangles, f.Sprites+s.Sprites
	n, t := float64(f.Frames), &f.Stages
	t.Selection, t.Binning, t.Rasterising = t.Selection+ms(s.Selection)/n, t.Binning+ms(s.Binning)/n, t.Rasterising+ms(s.Rasterising)/n
	t.Shadows, t.Shading, t.Resolving = t.Shadows+ms(s.Shadows)/n, t.Shading+ms(s.Shading)/n, t.Resolving+ms(s.Resolving)/n
}

func ms(d time.Duration) float64 { return d.Seconds() * 1000 }

// BenchCamera gives the camera of each frame of a benchmark, at 30 frames a
// second. It sets off from a viewpoint at a run, or flies at 25 m/s, and looks
// from side to side. pace multiplies that speed.
func BenchCamera(w *world.World, stage *world.Stage, view string, stand int, pace float64) func(frame int) world.Camera {
	start, speed := stage.Viewpoint(view, stand), 3.0
	if view == "aerial" {
		speed = 25
	}
	height := start.Z - w.Ground(start.X, start.Y)
	east, north := math.Sincos(mgl64.DegToRad(start.Yaw))
	return func(frame int) world.Camera {
		c, seconds := start, float64(frame)/30
		c.X, c.Y = c.X+east*speed*pace*seconds, c.Y+north*speed*pace*seconds
		c.Yaw += 35 * math.Sin(seconds*0.9)
		if ground := w.Ground(c.X, c.Y); view == "aerial" {
			c.Z = max(c.Z, ground+height/2)
		} else {
			c.Z = ground + height
		}
		return c
	}
}
