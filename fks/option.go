package fks

// An Option changes how a table is built.
type Option func(*options)

type options struct {
	seed    uint64
	fold    bool
	unicode bool // and the letters outside ASCII are folded first
}

// Seed seeds the search for hash functions. The default is 0.
// Every seed gives the same answers.
func Seed(seed uint64) Option { return func(o *options) { o.seed = seed } }

// IgnoreCase lets the ASCII letters of string keys match in either case.
func IgnoreCase() Option { return func(o *options) { o.fold = true } }

// IgnoreUnicodeCase lets string keys match as under [strings.EqualFold], except that
// a byte which is not valid UTF-8 matches only itself.
func IgnoreUnicodeCase() Option { return func(o *options) { o.fold, o.unicode = true, true } }

func apply(opts []Option) (o options) {
	for _, opt := range opts {
		if opt != nil {
			opt(&o)
		}
	}
	return o
}

// option returns the Option that gives a table the rule, which may be nil.
func (c caseRule) option() Option {
	return [...]Option{anyASCIICase: IgnoreCase(), anyUnicodeCase: IgnoreUnicodeCase()}[c]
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
