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

func ExampleTable_LookupAll() {
	t, err := fks.Build([]string{"main", "init", "printf"})
	if err != nil {
		log.Fatal(err)
	}
	names := []string{"printf", "scanf", "main"}
	positions := make([]int, len(names))
	t.LookupAll(names, positions)
	fmt.Println(positions)
	// Output: [2 -1 0]
}

func ExampleOpen() {
	built, err := fks.Build([]string{"Host", "Accept"}, fks.IgnoreCase())
	if err != nil {
		log.Fatal(err)
	}
	data, err := built.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}

	// A later run would get the data from a file, or from //go:embed.
	t, err := fks.Open[string](string(data))
	if err != nil {
		log.Fatal(err)
	}
	i, ok := t.Lookup("accept")
	fmt.Println(t.Key(i), ok)
	// Output: Accept true
}
