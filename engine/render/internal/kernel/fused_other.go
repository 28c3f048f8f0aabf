//go:build !arm64

package kernel

// fused is a·b + c, rounded once. The product is exact in a float64. Rounding
// the sum twice changes the last bit about once in 2^29 times.
func fused(a, b, c float32) float32 { return float32(float64(a)*float64(b) + float64(c)) }
