// Symtab resolves the names in Go files. It prints what each imported name
// refers to, and each name that does not exist, and then exits 1 if one did not.
//
//	go run ./examples/symtab examples/symtab/main.go
//
// It uses all three kinds of table. The predeclared names are in a generated table. The symbols
// of common packages are in a saved table, which is embedded in the program. Those of any other
// package are put in a table at run time. This command, in this directory, updates the saved table:
//
//	go run . -save std bufio bytes errors flag fmt io log slices strconv strings unicode/utf8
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
	save := flag.String("save", "", "save the symbols of the named packages in `base`.fks and base.kinds")
	flag.Parse()
	if flag.NArg() == 0 {
		log.Fatal("usage: symtab [-all] file.go...\n       symtab -save base package...")
	}
	if *save != "" {
		if err := Save(*save, flag.Args()); err != nil {
			log.Fatal(err)
		}
		return
	}
	std, err := OpenSymbolTable(stdNames, stdKinds)
	if err != nil {
		log.Fatal(err)
	}
	importer, status := Importer{}, 0
	for _, path := range flag.Args() {
		uses, err := Resolve(path, std, importer)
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
