// Symtab resolves the names in Go files. It prints what each imported name refers to. It also
// prints each name that does not exist, and exits with status 1 if there is such a name.
//
//	go run ./examples/symtab examples/symtab/main.go
//
// It uses all three kinds of table:
//
//   - The predeclared names are in a generated table; see symbols.go.
//   - The symbols of common packages are in a saved table, which the program embeds; see saved.go.
//   - The symbols of any other package are put in a table at run time; see [Importer.Import].
//
// This command, in this directory, updates the saved table:
//
//	go run . -save std bufio bytes errors flag fmt io log slices strconv strings unicode/utf8
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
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

	ok, err := printUses(flag.Args(), *all)
	if err != nil {
		log.Fatal(err)
	}
	if !ok {
		os.Exit(1)
	}
}

// printUses prints the imported and undefined names in some files. If all is set, it also prints the
// predeclared names. It reports whether every name is defined.
func printUses(paths []string, all bool) (ok bool, err error) {
	std, err := OpenSymbolTable(stdNames, stdKinds)
	if err != nil {
		return false, err
	}
	importer := Importer{}

	ok = true
	for _, path := range paths {
		uses, err := Resolve(path, std, importer)
		if err != nil {
			return false, err
		}
		for _, use := range uses {
			if use.Kind == Undefined {
				ok = false
			}
			if all || use.Path != "" || use.Kind == Undefined {
				fmt.Println(use)
			}
		}
	}
	return ok, nil
}
