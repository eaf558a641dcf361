package plan

import (
	"slices"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/codegen/internal/column"
	"github.com/fksgen/fksgen/internal/goname"
)

// A List is a column that is stored so that each element can be read by its position.
type List struct {
	Column  *column.Column
	Storage Storage
	HasZero bool // the position after the last element gives the zero value

	// The Storage says which of these fields are set, and what they mean.
	Numbers  Records
	Least    uint64
	Padding  int
	Distinct *List
	Leaves   []*List
}

// A Storage is a way to store a list.
type Storage int

const (
	// AsRows is an array.
	AsRows Storage = iota
	// AsText has the strings end to end, and then Padding zero bytes. Numbers holds where each starts.
	AsText
	// AsNumbers has each integer, boolean or float in Numbers, minus Least.
	AsNumbers
	// AsIndexes has each different element once in Distinct. Numbers holds indexes into that list.
	AsIndexes
	// AsLeaves has a list in Leaves for each leaf of a struct.
	AsLeaves
	// InSlots leaves the keys in the slots of the search. Numbers holds where each key is.
	InSlots
)

type listOptions struct {
	packed  bool // pack the list as far as possible, in place of rows for a person to read
	hasZero bool // see List.HasZero
}

// newList chooses how to store c.
func newList(c *column.Column, o listOptions) *List {
	if c.Kind == column.Struct && (o.packed || !fitsRows(c)) {
		return leafList(c, o)
	}

	if o.packed {
		switch c.Kind {
		case column.String:
			return textList(c, o.hasZero)
		case column.Integer, column.Float, column.Bool:
			return numberList(c, o.hasZero)
		case column.Expression:
			if list := indexList(c); list != nil {
				return list
			}
		}
	}
	return &List{Column: c, Storage: AsRows, HasZero: o.hasZero}
}

// fitsRows reports whether each struct of c can be one literal. The value of a field has to fit its
// type on a 32-bit machine too, and cannot be a composite literal that leaves out its type.
func fitsRows(c *column.Column) bool {
	omitsType := func(src string) bool { return strings.HasPrefix(src, "{") }
	for _, leaf := range c.Leaves() {
		if leaf.Kind == column.Expression && slices.ContainsFunc(leaf.Text, omitsType) {
			return false
		}
	}
	return !c.Needs64Bits()
}

func leafList(c *column.Column, o listOptions) *List {
	var leaves []*List
	for _, leaf := range c.Leaves() {
		leaves = append(leaves, newList(leaf, o))
	}
	return &List{Column: c, Storage: AsLeaves, HasZero: o.hasZero, Leaves: leaves}
}

func textList(c *column.Column, hasZero bool) *List {
	// Each string ends where the next starts, so there is one more start than there are strings.
	starts := make([]uint32, 1, c.Len()+2)
	var end uint32
	for _, s := range c.Text {
		end += uint32(len(s))
		starts = append(starts, end)
	}
	if hasZero {
		starts = append(starts, end)
	}
	return &List{Column: c, Storage: AsText, HasZero: hasZero, Numbers: packSlice(starts)}
}

func numberList(c *column.Column, hasZero bool) *List {
	stored := *c
	if hasZero {
		stored.Words = slices.Concat(c.Words, []uint64{0})
	}
	var least uint64
	if c.Kind != column.Float {
		least, _ = stored.Range()
	}
	numbers := packNumbers(stored.Len(), func(i int) uint64 { return stored.Words[i] - least })
	return &List{Column: c, Storage: AsNumbers, HasZero: hasZero, Numbers: numbers, Least: least}
}

// indexList stores each different string or expression of c once, with the zero value last. It returns
// nil if few elements repeat, or if some expression cannot be shared.
func indexList(c *column.Column) *List {
	indexes := make([]int, c.Len()+1)
	indexOf := map[string]int{}
	var firsts []int // the position at which each different element first appears
	for i, text := range c.Text {
		index, seen := indexOf[text]
		if !seen && text != "" {
			if c.Kind == column.Expression && !canShare(text) {
				return nil
			}
			if 2*len(firsts) > c.Len() {
				return nil
			}
			index = len(firsts)
			indexOf[text] = index
			firsts = append(firsts, i)
		}
		indexes[i] = index
	}

	zeroIndex := len(firsts)
	for i, text := range c.Text {
		if text == "" {
			indexes[i] = zeroIndex
		}
	}
	indexes[c.Len()] = zeroIndex

	distinct := newList(c.Select(firsts), listOptions{packed: c.Kind == column.String, hasZero: true})
	return &List{Column: c, Storage: AsIndexes, HasZero: true, Numbers: packSlice(indexes), Distinct: distinct}
}

// canShare reports whether an expression is a name or a number. Any other may have an identity, as
// &T{} does, and so needs a row for each time that it appears.
func canShare(expression string) bool {
	if goname.Is(expression) {
		return true
	}
	_, err := strconv.Atoi(expression)
	return err == nil
}

// asExpressions returns c as expressions, with the name of each constant in place of its value.
func asExpressions(c *column.Column) *column.Column {
	sources := make([]string, c.Len())
	for i := range sources {
		sources[i] = c.Source(i)
	}
	return &column.Column{Kind: column.Expression, Type: c.Type, Text: sources, Imports: c.Imports}
}

// RowType returns the element type of the list's array. That is the column's type, unless a constant
// would overflow it on a 32-bit machine.
func (l *List) RowType() string {
	if l.Column.Kind == column.Integer && l.Column.Needs64Bits() {
		return l.Column.PortableType()
	}
	return l.Column.Type
}

// size returns the bytes in the text or the rows of l. It leaves out Numbers, the lists in l, and
// expressions, whose size only the compiler knows.
func (l *List) size() int {
	if l.Storage == AsText {
		return int(l.Column.TextSize()) + l.Padding
	}
	if l.Storage != AsRows {
		return 0
	}

	const stringHeaderSize = 16
	size := 0
	for _, leaf := range l.Column.Leaves() {
		if leaf.Kind == column.String {
			size += stringHeaderSize*leaf.Len() + int(leaf.TextSize())
		} else {
			size += leaf.Bits / 8 * leaf.Len()
		}
	}
	return size
}
