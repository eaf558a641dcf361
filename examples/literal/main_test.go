package main

import "fmt"

func Example() {
	fmt.Println(describe(3, "Weeks"))
	fmt.Println(describe(3, "moons"))
	// Output:
	// 3 times a week is 504h0m0s
	// "moons" is no unit
}
