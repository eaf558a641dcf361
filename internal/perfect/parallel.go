package perfect

import (
	"runtime"
	"sync"
)

// InParallel splits [0, n) among the cores, and calls work for each part [lo, hi).
// The result must not depend on the split, so work writes only what belongs to its own part.
func InParallel(n int, work func(lo, hi int)) {
	const leastShare = 4096 // less work does not repay a goroutine
	workers := min(runtime.GOMAXPROCS(0), n/leastShare)
	if workers < 2 {
		work(0, n)
		return
	}

	share := (n + workers - 1) / workers
	var wg sync.WaitGroup
	for lo := 0; lo < n; lo += share {
		hi := min(lo+share, n)
		wg.Go(func() { work(lo, hi) })
	}
	wg.Wait()
}
