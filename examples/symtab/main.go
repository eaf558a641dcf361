// Symtab resolves the names in Go files. It prints what each imported name
// refers to, and each name that does not exist, and then exits 1 if one did not.
//
//	go run ./examples/symtab examples/symtab/main.go
//
// Predeclared names come from a generated table, and the symbols of imported
// packages are frozen into fks tables at run time.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"strings"
)

func main() {
	log.SetFlags(0)
	all := flag.Bool("all", false, "print predeclared names too")
	flag.Parse()
	if flag.NArg() == 0 {
		log.Fatal("usage: symtab [-all] file.go...")
	}
	importer, status := Importer{}, 0
	for _, path := range flag.Args() {
		uses, err := Resolve(path, importer)
		if err != nil {
			log.Fatal(err)
		}
		for _, use := range uses {
			if use.Kind == Undefined {
				status = 1
			}
			if *all || use.Path != "" || use.Kind == Undefined {
				fmt.Println(use)
			}
		}
	}
	os.Exit(status)
}

func (u Use) String() string {
	name := strings.TrimPrefix(u.Path+"."+u.Name, ".")
	if u.Kind == Undefined {
		return fmt.Sprintf("%v: undefined: %s", u.Pos, name)
	}
	return fmt.Sprintf("%v: %s %s", u.Pos, u.Kind, name)
}
