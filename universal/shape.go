package universal

// MaxWords is the most 64-bit words that a [Shape] can read from a key.
const MaxWords = 8

// StepBits is the number of fraction bits in [Span.Step].
const StepBits = 10

// A Span reads Count loads of Width bytes (1, 4 or 8), spread evenly from a
// key's first byte to its last, and packs them into words from the low end.
// The loads overlap, so one span takes in every byte of any key of Width to
// Width·Count bytes without a branch or a loop over the length.
type Span struct{ Width, Count int }

// Cover returns the length of the longest key that s reads in full.
func (s Span) Cover() int { return s.Width * s.Count }

// Words returns the number of words that s fills.
func (s Span) Words() int { return (s.Cover() + 7) / 8 }

// Step places load i: in a key of n bytes it starts at (n−Width)·Step >> StepBits.
func (s Span) Step(i int) int {
	if s.Count < 2 {
		return 0
	}
	return (i<<StepBits + s.Count - 2) / (s.Count - 1)
}

// A Shape says which bytes of a string key are read into words, and which of
// the words go into its fingerprint. It is plain data, so that one value can be
// both evaluated and printed as code.
//
// Two keys of the same length, at most [Shape.Cover], are equal if their words are.
type Shape struct {
	// Spans are tried in order, and the first that fits the key reads it.
	// If none fits, its words are zero.
	Spans []Span
	// Probe adds a last word: the first, middle and last byte of a key, and above
	// them its length. That word alone is then hashed, and Hashed is not used.
	Probe bool
	// Hashed lists the words that go into the fingerprint, beside the length.
	Hashed []int
	// Whole adds every byte of a key longer than Cover, which must then be 16 or more.
	Whole bool
	// Fold reads ASCII letters as lower case.
	Fold bool
}

// ProbeSpan returns the span that reads the bytes of [Shape.Probe].
func ProbeSpan() Span { return Span{Width: 1, Count: 3} }

// Cover returns the length of the longest key that the words hold in full.
func (s *Shape) Cover() int {
	switch {
	case len(s.Spans) > 0:
		return s.Spans[0].Cover()
	case s.Probe:
		return ProbeSpan().Cover()
	}
	return 0
}

// Words returns the number of words that s fills.
func (s *Shape) Words() (n int) {
	if len(s.Spans) > 0 {
		n = s.Spans[0].Words()
	}
	if s.Probe {
		n++
	}
	return n
}

// Read returns the words of key. Those past [Shape.Words] are zero.
func (s *Shape) Read(key string) (words [MaxWords]uint64) {
	for _, span := range s.Spans {
		if len(key) >= span.Width {
			span.read(&words, 0, key)
			break
		}
	}
	if s.Probe && key != "" {
		last := (s.Words() - 1) % MaxWords
		words[last] = uint64(len(key)) << (8 * ProbeSpan().Cover())
		ProbeSpan().read(&words, last, key)
	}
	if s.Fold {
		for i, w := range words {
			words[i] = lower(w)
		}
	}
	return words
}

func (s Span) read(words *[MaxWords]uint64, first int, key string) {
	for i := range s.Count {
		at := uint(len(key)-s.Width) * uint(s.Step(i)) >> StepBits
		var w uint64
		switch s.Width {
		case 1:
			w = uint64(key[at])
		case 4:
			w = load4(key, at)
		case 8:
			w = load8(key, at)
		}
		place := uint(8*first + i*s.Width)
		words[place/8%MaxWords] |= w << (place % 8 * 8)
	}
}
