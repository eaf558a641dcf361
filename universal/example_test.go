package universal_test

import (
	"fmt"
	"log"

	"github.com/fksgen/fksgen/universal"
)

func ExampleAffine() {
	h, err := universal.NewAffine(3, 4, 17, 6) // ((3x + 4) mod 17) mod 6
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(h.Hash(8))
	// Output: 5
}

func ExampleAffine_Fast() {
	h, err := universal.NewAffine(123456789, 42, universal.Prime32, 1024)
	if err != nil {
		log.Fatal(err)
	}
	fast, err := h.Fast()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(h.Hash(2026) == fast.Hash(2026))
	// Output: true
}

func ExampleDotProduct() {
	h, err := universal.NewDotProduct([]uint64{2, 5}, 7)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(h.Hash(3 + 4*7)) // (2·3 + 5·4) mod 7
	// Output: 5
}
