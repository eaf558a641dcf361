package race

import "fmt"

// Numbers and Names are keys of two parts. Each prints as a row of CSV.
type (
	Numbers struct{ A, B int32 }
	Names   struct{ A, B string }
)

func (n Numbers) String() string { return fmt.Sprintf("%d,%d", n.A, n.B) }
func (n Names) String() string   { return n.A + "," + n.B }

// PackNames is like [Pack] for pairs of strings.
func PackNames(queries []Names) {
	var parts []string
	for _, q := range queries {
		parts = append(parts, q.A, q.B)
	}
	Pack(parts)
	for i := range queries {
		queries[i] = Names{A: parts[2*i], B: parts[2*i+1]}
	}
}
