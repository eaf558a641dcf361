package plan

import (
	"math/bits"
	"slices"

	"github.com/fksgen/fksgen/internal/perfect"
)

// Buckets hold the second level, in which all buckets share one product. A key's slot is
//
//	first + (product >> Drop >> shift & mask)
//
// The package's comment shows a bucket of whole bytes. In a compact or a large table, a bucket is one
// number, with only as many bits as it needs:
//
//	high                     5       0
//	+----------+-------------+-------+
//	|   mask   |    first    | shift |
//	+----------+-------------+-------+
type Buckets struct {
	Records Records
	Shift   Field
	First   Field // the bucket's first slot; in BlocksForm, the offset of its block
	Mask    Field

	Drop int // how many low bits of the product no bucket uses
	Turn int // a bucket's k in perfect.Rotation is (Turn − shift) mod the width of p
}

// packBuckets packs the second level. firsts holds where the slots of each bucket start.
func packBuckets(r *perfect.Rotation, firsts []uint32, compact bool) Buckets {
	// The second level has been cut after the last function in use, which has the largest mask.
	largestMask := r.Second[len(r.Second)-1].Fast.Mask
	maskBits := max(1, bits.Len64(largestMask))
	firstBits := max(1, bits.Len32(slices.Max(firsts)))

	unusedBits := 0
	if _, isTop := r.Shared.Fast.Shift(); isTop {
		unusedBits = 64 - perfect.ExactBits
	}

	// Whole bytes take the fewest instructions, and leave room for a shift that skips the unused bits.
	layout := byteFields(1, 2, 1)
	skipped := unusedBits
	if compact || firstBits > 16 {
		layout = bitFields(5, firstBits, maskBits)
		skipped = 0
	}

	records := layout.filled(len(firsts), func(numbers []uint64, i int) []uint64 {
		bucket := r.Buckets[i]
		shift := skipped + r.Shift(bucket)
		mask := r.Second[bucket.Func].Fast.Mask
		return append(numbers, uint64(shift), uint64(firsts[i]), mask)
	})
	return Buckets{
		Records: records,
		Shift:   records.Fields[0],
		First:   records.Fields[1],
		Mask:    records.Fields[2],
		Drop:    unusedBits - skipped,
		Turn:    r.Turn + skipped,
	}
}
