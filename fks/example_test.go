package fks_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/fksgen/fksgen/fks"
)

func ExampleBuild() {
	t, err := fks.Build([]string{"if", "else", "for"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(t.Lookup("else"))
	fmt.Println(t.LookupBytes([]byte("while")))
	// Output:
	// 1 true
	// 0 false
}

func ExampleDuplicateError() {
	keys := []string{"Host", "Accept", "HOST"}
	_, err := fks.Build(keys, fks.IgnoreCase())
	if dup, ok := errors.AsType[*fks.DuplicateError](err); ok {
		fmt.Println(keys[dup.Second], "repeats", keys[dup.First])
	}
	// Output: HOST repeats Host
}

func ExampleFreeze() {
	services, err := fks.Freeze(map[uint16]string{443: "https", 22: "ssh"})
	if err != nil {
		log.Fatal(err)
	}
	for port, name := range services.All() {
		fmt.Println(port, name)
	}
	fmt.Println(services.Contains(80))
	// Output:
	// 22 ssh
	// 443 https
	// false
}
