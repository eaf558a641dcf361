package main

import (
	"encoding/json"
	"os"
	"reflect"
	"testing"
)

func TestTableHoldsWhatJSONDecodes(t *testing.T) {
	data, err := os.ReadFile("releases.json")
	if err != nil {
		t.Fatal(err)
	}
	var releases []Release
	if err := json.Unmarshal(data, &releases); err != nil {
		t.Fatal(err)
	}

	if Releases.Len() != len(releases) {
		t.Errorf("the table has %d keys, want %d", Releases.Len(), len(releases))
	}
	for _, want := range releases {
		if got, _ := Releases.Lookup(want.Version); !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}
