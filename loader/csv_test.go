package loader_test

import "testing"

func TestCSV(t *testing.T) {
	runCases(t, []fileCase{
		{name: "plain.csv", content: "a,b,c\n1,x,0.5\n2,,1\n", want: "a|b|c\n1|\"x\"|0.5\n2|NULL|1.0"},
	})
}
