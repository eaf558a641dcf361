package fks

// An Option changes how a table is built.
type Option func(*options)

type options struct {
	seed    uint64
	fold    bool // ASCII letters match in either case
	unicode bool // so do all other letters; fold is then set too
}

// Seed seeds the search for hash functions. The default is 0.
// Every seed gives the same answers.
func Seed(seed uint64) Option { return func(o *options) { o.seed = seed } }

// IgnoreCase lets the ASCII letters of string keys match in either case.
func IgnoreCase() Option { return func(o *options) { o.fold = true } }

// IgnoreUnicodeCase lets string keys match as under [strings.EqualFold], except that
// a byte which is not valid UTF-8 matches only itself.
func IgnoreUnicodeCase() Option {
	return func(o *options) {
		o.fold = true
		o.unicode = true
	}
}

// apply returns the settings that opts make. It skips a nil Option.
func apply(opts []Option) options {
	var o options
	for _, opt := range opts {
		if opt != nil {
			opt(&o)
		}
	}
	return o
}

// option returns the Option that gives a table the rule c. The exact rule needs none, and gives nil.
func (c caseRule) option() Option {
	switch c {
	case anyUnicodeCase:
		return IgnoreUnicodeCase()
	case anyASCIICase:
		return IgnoreCase()
	}
	return nil
}

func (o options) caseRule() caseRule {
	switch {
	case o.unicode:
		return anyUnicodeCase
	case o.fold:
		return anyASCIICase
	}
	return exactCase
}
