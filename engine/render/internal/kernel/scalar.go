package kernel

// The operations that the portable kernels call, each as its AVX2 instruction does it.

func lesser(a, b float32) float32 { return pick(a < b, a, b) }

func greater(a, b float32) float32 { return pick(a > b, a, b) }

func pick[T int32 | float32](m bool, a, b T) T {
	if m {
		return a
	}
	return b
}

func toByte(a int32) int32 { return min(max(a, 0), 255) }

func minBytes(a, b int32) int32 {
	return min(a&0xff, b&0xff) | min(a&0xff00, b&0xff00) | min(a&0xff0000, b&0xff0000) | min(a>>24&0xff, b>>24&0xff)<<24
}

func maxBytes(a, b int32) int32 {
	return max(a&0xff, b&0xff) | max(a&0xff00, b&0xff00) | max(a&0xff0000, b&0xff0000) | max(a>>24&0xff, b>>24&0xff)<<24
}
