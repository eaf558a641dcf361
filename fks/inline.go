package fks

// The compiler inlines only short functions, but it also inlines a long function literal that is
// called once. So a function is inlined in full if its body is a literal that it passes to one of
// these helpers. That makes a lookup a tenth to a fifth faster.
//
// No function is inlined into itself, so each level of nesting needs a helper of its own.
// TestLookupIsInlined checks that the literals stay within the compiler's budget.

func inlineGet[V any](f func() V) V                            { return f() }
func inlineResult[V any](f func() (V, bool)) (V, bool)         { return f() }
func inlineAnyKey(f func() uint64) uint64                      { return f() }
func inlineFind(f func() uint64) uint64                        { return f() }
func inlineMatch(f func() uint64) uint64                       { return f() }
func inlineFolding(f func() (uint64, uint64)) (uint64, uint64) { return f() }
func inlineWords(f func() (uint64, uint64)) (uint64, uint64)   { return f() }
func inlineSample(f func() uint64) uint64                      { return f() }
func inlineNumber(f func() uint64) uint64                      { return f() }
