package counts

import (
	"testing"

	"github.com/sqlstat/sqlstat/internal/category"
)

func TestAlignmentKeepsOrDropsOtherLevels(t *testing.T) {
	table, err := TableOf(category.Text("[[1,2],[3,4],[0,0]]"))
	if err != nil {
		t.Fatal(err)
	}
	onto := NewAlignment([]category.Level{category.Int(7), category.Int(1)}, category.Numbered(2))
	for want, move := range map[string]func(*Table) (*Table, error){
		`{"format":1,"x":[7,1,0],"y":[0,1],"counts":[[0,0],[3,4],[1,2]]}`: onto.Move,
		`{"format":1,"x":[7,1],"y":[0,1],"counts":[[0,0],[3,4]]}`:         onto.Restrict,
	} {
		moved, err := move(table)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := moved.JSON(); got != want || err != nil {
			t.Errorf("got %s, %v, want %s", got, err, want)
		}
	}
}
