// Package universal implements universal hash families, and finds primes for them.
//
//	h, err := universal.DrawAffine(rng, universal.Prime32, 1024)
//	bucket := h.Hash(x) // below 1024
//
// The tables of fksgen use Carter and Wegman's family
//
//	h(x) = ((a·x + b) mod p) mod m      p prime, 1 ≤ a < p, 0 ≤ b < p
//
// in which two different x below p collide under at most 1/m of the functions.
// [Affine] computes it for any prime, and [Fast] computes the same number
// without dividing. [Linear] and [DotProduct] are two other classic families.
//
// These functions are not suitable for cryptography.
package universal
