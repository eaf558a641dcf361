package fks

import "github.com/fksgen/fksgen/universal"

// farFrom is the number of keys from which a table outgrows the cache.
const farFrom = 1 << 14

// A near table has Prime19, so these are constants to the compiler.
const (
	nearBits  = 18 // of x
	nearShift = 45 // see universal.Fast.Shift
)

// levels leads from a key's sum to its slot, by one of two kinds of bucket.
// A near bucket holds its own function, to save time. A far one holds only
// the function's number, to save memory, and a filter.
type levels struct {
	fingerprint universal.Fingerprint
	first       universal.Fast
	near        []nearBucket
	far         []Bucket
	second      []universal.Fast
}

type nearBucket struct {
	a, b         uint64
	mask, offset uint32
}

func newLevels(plan *Plan) levels {
	l := levels{fingerprint: plan.Fingerprint, first: plan.First.Fast}
	if plan.Stats.Keys >= farFrom {
		l.far = plan.Buckets
		for _, h := range plan.Second {
			l.second = append(l.second, h.Fast)
		}
		return l
	}
	l.near = make([]nearBucket, len(plan.Buckets))
	for i, b := range plan.Buckets {
		h := plan.Second[b.Func].Fast
		l.near[i] = nearBucket{h.A, h.B, uint32(h.Mask), b.Offset}
	}
	return l
}

func (l *levels) nearSlot(x1, x2 uint64) uint64 {
	b := &l.near[(l.first.A*x1+l.first.B)>>nearShift&l.first.Mask]
	return uint64(b.offset + uint32((b.a*x2+b.b)>>nearShift)&b.mask)
}

func (l *levels) farSlot(b Bucket, x2 uint64) uint64 {
	return uint64(b.Offset) + l.second[b.Func].Hash(x2)
}
