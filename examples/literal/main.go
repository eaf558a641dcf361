// Literal looks words up in a table that is generated from a map. The map remains the only place
// where the words are written.
//
//	go run ./examples/literal 3 weeks
package main

import (
	"fmt"
	"log"
	"os"
	"strconv"
	"time"
)

//go:generate go tool fksgen -var units -ignore-case -reverse -test

const day = 24 * time.Hour

var units = map[string]time.Duration{
	"second": time.Second, "seconds": time.Second,
	"minute": time.Minute, "minutes": time.Minute,
	"hour": time.Hour, "hours": time.Hour,
	"day": day, "days": day,
	"week": 7 * day, "weeks": 7 * day,
}

// describe spells out an amount of time, such as 3 weeks.
func describe(count int, word string) string {
	unit := unitsHash.Get(word) // replaces units[strings.ToLower(word)]
	name, ok := unitsHash.KeyOf(unit)
	if !ok {
		return fmt.Sprintf("%q is no unit", word)
	}
	return fmt.Sprintf("%d times a %s is %v", count, name, time.Duration(count)*unit)
}

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: literal COUNT UNIT")
	}
	count, err := strconv.Atoi(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(describe(count, os.Args[2]))
}
