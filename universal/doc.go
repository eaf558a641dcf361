// Package universal holds the arithmetic behind fksgen's tables: universal
// hash families and primes.
//
// The tables use Carter and Wegman's family
//
//	h(x) = ((a·x + b) mod p) mod m      p prime, 1 ≤ a < p, 0 ≤ b < p
//
// in which two different x below p collide under at most 1/m of the functions.
// [Affine] computes it for any prime, and [Fast] computes the same number
// without dividing. [Linear] and [DotProduct] are two other classic families.
//
// Nothing here is cryptographic.
package universal
