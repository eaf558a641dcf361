package fks

// The compiler inlines a function literal that is called once, even a long one. So a function whose
// body is a literal, passed to one of these, is inlined into its caller. That makes a lookup a fifth
// faster. No function is inlined into itself, so each level of nesting needs a helper of its own.
// TestLookupIsInlined checks that the bodies stay within the compiler's budget.

func inlineLookup(f func() (int, bool)) (int, bool)            { return f() }
func inlineFind(f func() (int, bool)) (int, bool)              { return f() }
func inlineMatch(f func() (int, bool)) (int, bool)             { return f() }
func inlineFolding(f func() (uint64, uint64)) (uint64, uint64) { return f() }
func inlineWords(f func() (uint64, uint64)) (uint64, uint64)   { return f() }
func inlineNumber(f func() uint64) uint64                      { return f() }
