package main

import (
	"errors"
	"fmt"
	"reflect"

	"github.com/ebitengine/purego"
)

// Constants of OpenGL ES 3.0.
const (
	glTriangles            = 0x0004
	glDepthBufferBit       = 0x0100
	glLessOrEqual          = 0x0203
	glCullFace             = 0x0B44
	glDepthTest            = 0x0B71
	glDither               = 0x0BD0
	glTexture2D            = 0x0DE1
	glUnsignedByte         = 0x1401
	glUnsignedInt          = 0x1405
	glFloat                = 0x1406
	glRGBA                 = 0x1908
	glRenderer             = 0x1F01
	glVersion              = 0x1F02
	glNearest              = 0x2600
	glLinear               = 0x2601
	glNearestMipmapNearest = 0x2700
	glLinearMipmapNearest  = 0x2701
	glMagFilter            = 0x2800
	glMinFilter            = 0x2801
	glColorBufferBit       = 0x4000
	glRGBA8                = 0x8058
	glDepthComponent24     = 0x81A6
	glTexture0             = 0x84C0
	glCompareMode          = 0x884C
	glCompareToTexture     = 0x884E
	glArrayBuffer          = 0x8892
	glElementArrayBuffer   = 0x8893
	glStaticDraw           = 0x88E4
	glFragmentShader       = 0x8B30
	glVertexShader         = 0x8B31
	glLinkStatus           = 0x8B82
	glColorAttachment      = 0x8CE0
	glDepthAttachment      = 0x8D00
	glFramebuffer          = 0x8D40
)

// gles is the part of OpenGL ES that the benchmark uses, loaded without cgo.
// Each field is the function of that name.
type gles struct {
	ActiveTexture, BindVertexArray, Clear, CompileShader, DepthFunc   func(uint32)
	Disable, Enable, EnableVertexAttribArray, LinkProgram, UseProgram func(uint32)
	AttachShader, BindBuffer, BindFramebuffer, BindTexture            func(a, b uint32)
	GenBuffers, GenFramebuffers, GenTextures, GenVertexArrays         func(n int, names *uint32)
	BufferData                                                        func(target uint32, size int, data []byte, usage uint32)
	CreateProgram, GetError                                           func() uint32
	CreateShader                                                      func(kind uint32) uint32
	DrawElementsInstanced                                             func(mode uint32, count int, kind uint32, offset, instances int)
	Finish                                                            func()
	FramebufferTexture2D                                              func(target, attachment, kind, texture uint32, level int)
	GetProgramInfoLog                                                 func(program uint32, size int, length *int32, log []byte)
	GetProgramiv                                                      func(program, name uint32, value *int32)
	GetString                                                         func(name uint32) string
	GetUniformLocation                                                func(program uint32, name string) int32
	ReadPixels                                                        func(x, y, w, h int, format, kind uint32, pixels []byte)
	ShaderSource                                                      func(shader uint32, n int, sources **byte, lengths *int32)
	TexParameteri                                                     func(target, name, value uint32)
	TexStorage2D                                                      func(target uint32, levels int, format uint32, w, h int)
	TexSubImage2D                                                     func(target uint32, level, x, y, w, h int, format, kind uint32, pixels []byte)
	Uniform1i                                                         func(location int32, value int)
	Uniform4fv                                                        func(location int32, n int, values []float32)
	VertexAttribDivisor                                               func(index, divisor uint32)
	VertexAttribPointer                                               func(index uint32, size int, kind uint32, normalised bool, stride, offset int)
	Viewport                                                          func(x, y, w, h int)
}

type egl struct {
	GetProcAddress     func(name string) uintptr
	GetPlatformDisplay func(platform uint32, native, attributes uintptr) uintptr
	Initialize         func(display, major, minor uintptr) bool
	CreateContext      func(display, config, share uintptr, attributes []int32) uintptr
	MakeCurrent        func(display, draw, read, context uintptr) bool
	Terminate          func(display uintptr) bool
}

// openGLES makes a context with no window current on the calling thread.
func openGLES() (gl *gles, release func(), err error) {
	const surfaceless, majorVersion, none = 0x31DD, 0x3098, 0x3038
	library, err := purego.Dlopen("libEGL.so.1", purego.RTLD_NOW)
	if err != nil {
		return nil, nil, fmt.Errorf("%w; install Mesa's EGL (Debian's libegl1 and libgl1-mesa-dri)", err)
	}
	var e egl
	bind(reflect.ValueOf(&e), func(name string) uintptr {
		address, _ := purego.Dlsym(library, "egl"+name) // EGL 1.5 has them all
		return address
	})
	display := e.GetPlatformDisplay(surfaceless, 0, 0)
	if !e.Initialize(display, 0, 0) {
		return nil, nil, errors.New("EGL has no surfaceless display; install Mesa (Debian's libgl1-mesa-dri)")
	}
	release = func() { e.MakeCurrent(display, 0, 0, 0); e.Terminate(display) }
	if context := e.CreateContext(display, 0, 0, []int32{majorVersion, 3, none}); context == 0 || !e.MakeCurrent(display, 0, 0, context) {
		release()
		return nil, nil, errors.New("EGL gave no OpenGL ES 3 context")
	}
	gl = new(gles)
	bind(reflect.ValueOf(gl), func(name string) uintptr { return e.GetProcAddress("gl" + name) })
	return gl, release, nil
}

// bind fills a struct of functions from their names.
func bind(table reflect.Value, find func(name string) uintptr) {
	for field, value := range table.Elem().Fields() {
		purego.RegisterFunc(value.Addr().Interface(), find(field.Name))
	}
}
