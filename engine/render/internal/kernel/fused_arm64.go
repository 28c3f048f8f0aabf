package kernel

// fused is a·b + c, rounded once. The compiler fuses it on this architecture.
func fused(a, b, c float32) float32 { return a*b + c }
