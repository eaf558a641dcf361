package plan

import (
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/internal/goname"
)

// A List is a column that is stored so that each element can be had by its position.
type List struct {
	*column.Column
	Storage Storage
	Numbers Records
	Least   uint64
	Padding int // the zero bytes after text
	Parts   []*List
	// HasZero says that the position after the last element gives the zero value.
	HasZero bool
}

// A Storage is a way to store a list.
type Storage int

const (
	AsRows    Storage = iota // an array
	AsText                   // strings end to end; Numbers holds where each starts
	AsNumbers                // Numbers holds each integer, boolean or float minus Least
	AsIndexes                // Parts[0] holds each different element; Numbers holds indexes into it
	AsFields                 // Parts holds each leaf of a struct
	InSlots                  // Numbers holds where the search has each key
)

// newList stores c as rows for a person to read, or else packed as far as possible.
func newList(c *column.Column, packed bool) *List { return store(c, packed, false) }

func store(c *column.Column, packed, hasZero bool) *List {
	l, n := &List{Column: c, HasZero: hasZero}, c.Len()
	numbers := n
	if hasZero {
		numbers++
	}
	switch {
	case c.Kind == column.Struct && (packed || !fitsRows(c)):
		l.Storage = AsFields
		for _, leaf := range c.Leaves() {
			l.Parts = append(l.Parts, store(leaf, packed, hasZero))
		}
	case !packed:
	case c.Kind == column.Expression:
		if set := repeated(c); set != nil {
			return set
		}
	case c.Kind == column.String:
		starts := make([]uint32, numbers+1)
		for i := range numbers {
			if starts[i+1] = starts[i]; i < n {
				starts[i+1] += uint32(len(c.Text[i]))
			}
		}
		l.Storage, l.Numbers = AsText, packSlice(starts)
	default:
		all := *c
		if all.Words = append(slices.Clip(c.Words), make([]uint64, numbers-n)...); c.Kind != column.Float {
			l.Least, _ = all.Extent()
		}
		l.Storage, l.Numbers = AsNumbers, packNumbers(numbers, func(i int) uint64 { return all.Words[i] - l.Least })
	}
	return l
}

// fitsRows reports whether each struct can be one literal. A field's value cannot
// leave out its type there, and has to fit its type on a 32-bit machine too.
func fitsRows(c *column.Column) bool {
	return !c.Wide() && !slices.ContainsFunc(c.Leaves(), func(leaf *column.Column) bool {
		return leaf.Kind == column.Expression && slices.ContainsFunc(leaf.Text, func(src string) bool { return strings.HasPrefix(src, "{") })
	})
}

// repeated stores each element of c once, with the zero value last, or returns nil if few repeat.
// An expression that is not a name or a number may have an identity, and so needs its own row.
func repeated(c *column.Column) *List {
	indexes, numbers := map[string]int{}, make([]int, c.Len()+1)
	var firsts []int
	for i, text := range c.Text {
		index, seen := indexes[text]
		if !seen && text != "" {
			if _, err := strconv.Atoi(text); c.Kind == column.Expression && !goname.Is(text) && err != nil || 2*len(firsts) > c.Len() {
				return nil
			}
			index, indexes[text], firsts = len(firsts), len(firsts), append(firsts, i)
		}
		numbers[i] = index
	}
	for i := range numbers {
		if i == c.Len() || c.Text[i] == "" {
			numbers[i] = len(firsts)
		}
	}
	set := store(c.Select(firsts), c.Kind == column.String, true)
	return &List{Column: c, Storage: AsIndexes, Numbers: packSlice(numbers), Parts: []*List{set}, HasZero: true}
}

// byName returns c as expressions, with the name of each constant in place of its value.
func byName(c *column.Column) *column.Column {
	exprs := &column.Column{Kind: column.Expression, Type: c.Type, Imports: c.Imports, Text: make([]string, c.Len())}
	for i := range exprs.Text {
		exprs.Text[i] = c.Source(i)
	}
	return exprs
}

// RowType returns the element type of an array of l. It differs from
// l's own where a constant would overflow on a 32-bit machine.
func (l *List) RowType() string {
	if l.Kind == column.Integer && l.Wide() {
		return l.Widest()
	}
	return l.Type
}

// size leaves out Numbers and Parts, and expressions, whose size only the compiler knows.
func (l *List) size() (size int) {
	if l.Storage == AsText {
		return int(l.TextSize()) + l.Padding
	}
	for _, leaf := range l.Leaves() {
		if l.Storage == AsRows && leaf.Kind == column.String {
			size += 16*l.Len() + int(leaf.TextSize())
		} else if l.Storage == AsRows {
			size += leaf.Bits / 8 * l.Len()
		}
	}
	return size
}
