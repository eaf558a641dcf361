package fks

// Stats describes the shape of a table.
type Stats struct {
	Keys       int `json:"keys"`
	Buckets    int `json:"buckets"`
	Slots      int `json:"slots"`
	SumSquares int `json:"sum_squares"` // Σ nᵢ² over the bucket sizes nᵢ
	Attempts   int `json:"attempts"`    // first-level functions drawn
	Bytes      int `json:"bytes"`       // memory, key text included

	// Histogram counts the buckets of each size, from 0 to the largest.
	// In a layout without buckets, it and SumSquares take each slot for one.
	Histogram []int `json:"histogram"`
}
