package fks

// Stats describes the size and structure of a table.
type Stats struct {
	Keys       int `json:"keys"`
	Buckets    int `json:"buckets"`
	Slots      int `json:"slots"`
	SumSquares int `json:"sum_squares"` // Σ nᵢ² over the bucket sizes nᵢ
	Attempts   int `json:"attempts"`    // how many first-level functions were tried
	Bytes      int `json:"bytes"`       // the memory used, including the text of the keys

	// Histogram counts the buckets of each size, from 0 to the largest.
	// In a layout without buckets, it and SumSquares count each slot as a bucket.
	Histogram []int `json:"histogram"`
}
