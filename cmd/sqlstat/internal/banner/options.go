package banner

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/ticks"
)

// Options are the flags of the same names.
type Options struct {
	Sample source.Options
	Choice source.Choice

	Banner []string
	Multi  []Multi
	Split  []ticks.Split
	Nets   []Net
	Adjust Adjust
	Level  float64
}

// DefaultLevel is the confidence level unless the user gives another.
const DefaultLevel = 0.95

// Adjust says how the p-values of one row and banner variable are adjusted.
type Adjust string

// The adjustments. The empty value means [Holm].
const (
	Holm Adjust = "holm"
	None Adjust = "none"
)

// ParseAdjust reads the value of --adjust.
func ParseAdjust(text string) (Adjust, error) {
	if a := Adjust(strings.ToLower(text)); a == Holm || a == None {
		return a, nil
	}
	return "", errors.New("use holm or none")
}

// A Multi names the columns of a question with tick boxes.
type Multi struct{ Name, Pattern string }

// ParseMulti reads NAME=PATTERN.
func ParseMulti(text string) (Multi, error) {
	name, glob, _ := strings.Cut(text, "=")
	if name = strings.TrimSpace(name); name == "" || glob == "" {
		return Multi{}, errors.New("write NAME=PATTERN, as in 'pets=pets_*'")
	}
	return Multi{name, glob}, nil
}

// ParseSplit reads COLUMN=SEPARATOR. Either may hold an equals sign.
func ParseSplit(text string) (ticks.Split, error) {
	i := strings.LastIndex(text[:max(len(text)-1, 0)], "=")
	if i < 1 {
		return ticks.Split{}, errors.New("write COLUMN=SEPARATOR, as in 'languages=;'")
	}
	return ticks.Split{Column: text[:i], Separator: text[i+1:]}, nil
}

// A Net is some answers taken together.
type Net struct {
	Name    string
	Answers []string
}

// ParseNet reads NAME=A|B.
func ParseNet(text string) (Net, error) {
	name, list, _ := strings.Cut(text, "=")
	net := Net{Name: strings.TrimSpace(name)}
	for answer := range strings.SplitSeq(list, "|") {
		net.Answers = append(net.Answers, strings.TrimSpace(answer))
	}
	if net.Name == "" || slices.Contains(net.Answers, "") {
		return Net{}, errors.New("write NAME=A|B, as in 'Agree=Strongly agree|Somewhat agree'")
	}
	return net, nil
}

// ParseLevel reads the value of --level. It turns away 0.05, which means 0.95.
func ParseLevel(text string) (float64, error) {
	level, err := strconv.ParseFloat(text, 64)
	if err != nil || !(level >= 0.5 && level < 1) {
		return 0, errors.New("give a confidence level from 0.5 to under 1, such as 0.95")
	}
	return level, nil
}
