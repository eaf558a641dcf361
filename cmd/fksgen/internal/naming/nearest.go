package naming

import "strings"

// maxDistance is the most edits by which a mistyped name may differ from the name that was meant.
const maxDistance = 2

// Nearest returns the candidate that a mistyped name most likely stands for, or "" if none is near.
func Nearest(name string, candidates []string) string {
	nearest := ""
	least := maxDistance + 1
	for _, candidate := range candidates {
		distance := editDistance(strings.ToLower(name), strings.ToLower(candidate))

		// An abbreviation is near, however much it leaves out.
		if len(name) > 2 && strings.HasPrefix(candidate, name) {
			distance = min(distance, maxDistance)
		}

		if distance < least {
			nearest = candidate
			least = distance
		}
	}
	return nearest
}

// editDistance returns the number of bytes to insert, delete or replace in order to turn a into b.
func editDistance(a, b string) int {
	// At the start of step i, previous[j] is the distance between a[:i] and b[:j].
	previous := make([]int, len(b)+1)
	current := make([]int, len(b)+1)
	for j := range previous {
		previous[j] = j
	}

	for i := range len(a) {
		current[0] = i + 1
		for j := range len(b) {
			replaced := previous[j]
			if a[i] != b[j] {
				replaced++
			}
			deleted := previous[j+1] + 1
			inserted := current[j] + 1
			current[j+1] = min(replaced, deleted, inserted)
		}
		previous, current = current, previous
	}
	return previous[len(b)]
}
