package row

// DistinctTexts are the different texts in a column. Most columns repeat a few,
// so it pays to type-check each only once.
type DistinctTexts struct {
	Texts     []string       // in the order of their first rows
	FirstRows []int          // the first row that has each text
	Index     map[string]int // the index of each text in Texts
}

// Distinct returns the different texts in a column, apart from the empty text.
func Distinct(column []string) DistinctTexts {
	d := DistinctTexts{Index: map[string]int{}}
	for i, text := range column {
		if _, seen := d.Index[text]; seen || text == "" {
			continue
		}
		d.Index[text] = len(d.Texts)
		d.Texts = append(d.Texts, text)
		d.FirstRows = append(d.FirstRows, i)
	}
	return d
}
