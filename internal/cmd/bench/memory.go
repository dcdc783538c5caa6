package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
)

// memorySuite runs the command on rows that are made as they are read, so that only the states take room.
func memorySuite() error {
	for _, s := range []shape{mainShapes[1], mainShapes[3], {name: "100 groups, 50×50", groups: 100, rows: 50, cols: 50}} {
		if err := compareMemory(s, s.mutualInformation("0.9")); err != nil {
			return err
		}
	}
	return compareMemory(designShape, designShape.total(designTest))
}

func compareMemory(s shape, text string) (err error) {
	if !wanted(s.name) {
		return nil
	}
	var peaks [2]float64
	for i, rows := range []int{duckRows, duckRows / 10} {
		if peaks[i], err = peakMegabytes("CREATE VIEW t AS " + s.data(rows) + ";\n" + text + ";\n"); err != nil {
			return err
		}
	}
	pair{shape: s.name, rival: "a tenth of the rows"}.print(peaks[0], peaks[1])
	return nil
}

// peakMegabytes asks Linux while the command waits for more input.
// The peak that a finished child reports would include this process's.
func peakMegabytes(script string) (peak float64, err error) {
	cmd := exec.Command(*command, "--format", "csv")
	cmd.Stderr = os.Stderr
	in, inErr := cmd.StdinPipe()
	out, outErr := cmd.StdoutPipe()
	if err := cmp.Or(inErr, outErr, cmd.Start()); err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, in.Close(), cmd.Wait()) }()
	_, writeErr := fmt.Fprint(in, script)
	_, readErr := bufio.NewReader(out).ReadString('\n')
	peak, err = peakOf(cmd.Process)
	return peak, cmp.Or(writeErr, readErr, err)
}

// peakOf returns the most megabytes that a running process has held.
func peakOf(p *os.Process) (peak float64, err error) {
	status, statusErr := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.Pid))
	_, kilobytes, _ := strings.Cut(string(status), "VmHWM:")
	_, scanErr := fmt.Sscan(kilobytes, &peak)
	return peak / 1024, cmp.Or(statusErr, scanErr)
}
