package fks

// Fold returns key with its ASCII capitals in lower case, and all other bytes
// as they are. Under [IgnoreCase], two keys are equal if they fold alike.
func Fold(key string) string {
	for i := range len(key) {
		if lower(key[i]) != key[i] {
			folded := []byte(key)
			for j, c := range folded {
				folded[j] = lower(c)
			}
			return string(folded)
		}
	}
	return key
}

func lower(c byte) byte {
	if c-'A' < 26 {
		c += 'a' - 'A'
	}
	return c
}

func equalFold[S, T string | []byte](query S, key T) bool {
	if len(query) != len(key) {
		return false
	}
	for i := range len(key) {
		if lower(query[i]) != lower(key[i]) {
			return false
		}
	}
	return true
}
