package universal

// GeneralShape returns the shape for tables built at run time, which cannot be
// compiled to fit their keys. It suits any set, and holds 16 bytes in two words.
func GeneralShape(fold bool) Shape {
	return Shape{Spans: []Span{{4, 4}, {1, 3}}, Hashed: []int{0, 1}, Whole: true, Fold: fold}
}

// SumGeneral returns what [Fingerprint.Sum] and [Shape.Read] do for a
// fingerprint of [GeneralShape], with or without Whole, several times as fast.
func SumGeneral[S string | []byte](f *Fingerprint, key S) (sum, w0, w1 uint64) {
	const third, twoThirds = (1<<StepBits + 2) / 3, (2<<StepBits + 2) / 3
	n := uint(len(key))
	if n >= 4 {
		w0 = load4(key, 0) | load4(key, (n-4)*third>>StepBits)<<32
		w1 = load4(key, (n-4)*twoThirds>>StepBits) | load4(key, n-4)<<32
	} else if n > 0 {
		w0 = uint64(key[0]) | uint64(key[(n-1)/2])<<8 | uint64(key[n-1])<<16
	}
	if f.Fold {
		w0, w1 = lower(w0), lower(w1)
	}
	sum = mix(w0^f.Seeds[0], w1^uint64(n)*f.Seeds[1])
	if f.Whole && n > 16 {
		sum = sumWhole(f, sum, key)
	}
	return sum, w0, w1
}
