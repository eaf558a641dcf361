// Releases describes a release of Go, with a table of records generated from JSON.
//
//	go run ./examples/releases go1.22
package main

import (
	"fmt"
	"log"
	"os"
	"strings"
	"time"
)

//go:generate go tool fksgen -keys releases.json -value-type Release

// Release is the same struct that would be given to json.Unmarshal.
type Release struct {
	Version  string    `json:"version"`
	Date     time.Time `json:"date"`
	Packages []string  `json:"new_packages"`
}

func main() {
	version := "go1.22"
	if len(os.Args) > 1 {
		version = os.Args[1]
	}

	release, ok := Releases.Lookup(version)
	if !ok {
		log.Fatalf("unknown version %q", version)
	}
	date := release.Date.Format("January 2, 2006")
	fmt.Printf("%s came out on %s, and added %s.\n", release.Version, date, strings.Join(release.Packages, ", "))
}
