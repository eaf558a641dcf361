package casefold

import (
	"bytes"
	"testing"
)

func TestIsASCIIReadsEveryByte(t *testing.T) {
	for n := range 70 {
		text := bytes.Repeat([]byte{0x7f}, n)
		if !IsASCII(string(text)) {
			t.Errorf("%d bytes of ASCII are not taken for that", n)
		}
		for i := range text {
			if text[i]++; IsASCII(string(text)) {
				t.Errorf("byte %d of %d is missed", i, n)
			}
			text[i]--
		}
	}
}
