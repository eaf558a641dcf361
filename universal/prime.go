package universal

import "math/big"

// The primes that the tables use.
const (
	// Prime19 is the largest Mersenne prime for which [Fast] needs only a shift.
	Prime19 = 1<<19 - 1
	// Prime32 is the largest prime below 2³², and so the largest that [Fast] takes.
	Prime32 = 1<<32 - 5
)

// IsPrime reports whether n is prime. The answer is exact.
func IsPrime(n uint64) bool {
	// The test below takes microseconds, and a table draws hundreds of functions.
	if n == Prime19 || n == Prime32 {
		return true
	}
	// ProbablyPrime is exact below 2⁶⁴.
	return new(big.Int).SetUint64(n).ProbablyPrime(0)
}

// NextPrime returns the least prime that is n or more, or false if it would not
// fit in 64 bits.
func NextPrime(n uint64) (uint64, bool) {
	// After the greatest uint64, the candidate wraps to 0.
	for candidate := max(n, 2); candidate != 0; candidate++ {
		if IsPrime(candidate) {
			return candidate, true
		}
	}
	return 0, false
}
