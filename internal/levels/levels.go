// Package levels lets codegen hand the builder keys that it has reduced to x itself.
package levels

// Bits is the width of each x.
const Bits = 18

// A Pair is the x of both levels of a small set, where the builder's own sum has them.
// As a key of fks.NewPlan, it takes the place of that sum.
type Pair uint64

// Join returns the pair of x1 and x2, which must fit in Bits.
func Join(x1, x2 uint64) Pair { return Pair(x1<<(64-Bits) | x2) }
