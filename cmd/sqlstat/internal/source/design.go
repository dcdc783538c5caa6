package source

import (
	"errors"
	"fmt"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/design"
)

// Options are the flags of the same names, as the user wrote them: how the
// sample was drawn, and which part of it to count. The zero value is a simple
// random sample, counted whole.
type Options struct {
	Weight, Strata, Cluster, Population string
	Lonely                              design.Lonely
	Replicates, ReplicateOptions        string
	Where                               string
}

// Check returns an error if the options contradict each other.
func (o Options) Check() error {
	switch {
	case o.Lonely != "" && o.Strata == "":
		return errors.New("--lonely says what to do with a stratum of one cluster, so it goes with --strata")
	case o.Replicates == "" && o.ReplicateOptions != "":
		return errors.New("--replicate-options goes with --replicates PATTERN, which names the replicate weights")
	case o.Replicates == "":
		return nil
	case o.Strata != "" || o.Cluster != "" || o.Population != "":
		return errors.New("replicate weights stand for the whole design; give either --replicates or --strata, --cluster and --population")
	case o.Weight == "":
		return errors.New("--replicates needs --weight, the column of the full sample's weights")
	case strings.TrimSpace(o.ReplicateOptions) == "":
		return errors.New("--replicates needs --replicate-options, such as type=jackknife or 'type=fay, rho=0.5'; the survey's documentation says which")
	}
	_, err := o.replication()
	return err
}

func (o Options) replication() (design.Replication, error) {
	r, err := catalog.ParseReplication(category.Text(o.ReplicateOptions))
	if err != nil {
		return r, fmt.Errorf("--replicate-options: %w", err)
	}
	return r, nil
}

// A Design is [Options] that have been matched to a table. Each name is that of
// a column, or empty.
type Design struct {
	Weight, Strata, Cluster, Population string
	Lonely                              design.Lonely

	Replicates       []string
	Replication      design.Replication
	ReplicateOptions string // the text of Replication
}

// IsLayered reports whether the variance comes from strata, clusters or a population's size.
func (d Design) IsLayered() bool { return d.Strata != "" || d.Cluster != "" || d.Population != "" }

// IsSurvey reports whether tables hold weights. Without a weight column they are all 1.
func (d Design) IsSurvey() bool { return d.Weight != "" || d.IsLayered() }

// Describe words the design, as in "weighted by w; 15 clusters (dnum)".
func (s *Sample) Describe() string {
	d := s.Design
	if !d.IsSurvey() {
		return "unweighted, as a simple random sample"
	}
	parts := []string{"unweighted"}
	if d.Weight != "" {
		parts[0] = "weighted by " + d.Weight
	}
	add := func(when bool, format string, args ...any) {
		if when {
			parts = append(parts, fmt.Sprintf(format, args...))
		}
	}
	add(s.Strata == 1, "1 stratum (%s)", d.Strata)
	add(s.Strata > 1, "%s strata (%s)", terminal.Thousands(s.Strata), d.Strata)
	add(d.Cluster != "", "%s (%s)", terminal.Count(s.Clusters, "cluster"), d.Cluster)
	add(d.Population != "", "finite population correction (%s)", d.Population)
	add(d.Lonely == design.Adjust, "a stratum of one cluster is measured from 0")
	add(d.Lonely == design.Certainty, "a stratum of one cluster adds no variance")
	if n := len(d.Replicates); n > 0 {
		add(true, "%s (%s to %s; %s)", terminal.Count(n, "replicate weight"), d.Replicates[0], d.Replicates[n-1], d.ReplicateOptions)
	}
	add(len(parts) == 1, "no strata or clusters")
	return strings.Join(parts, "; ")
}

// Subgroup words the condition, as in "age >= 18 (1,200 of 1,503 rows)". It is
// "" without one.
func (s *Sample) Subgroup() string {
	if s.Where == "" {
		return ""
	}
	return fmt.Sprintf("%s (%s of %s)", s.Where, terminal.Thousands(s.Selected), terminal.Count(s.Rows, "row"))
}

// Note tells the user which rows count, and by which design.
func (s *Sample) Note(log *terminal.Log) {
	if s.Design.IsLayered() || s.Design.Replicates != nil {
		log.Note("design: " + s.Describe())
	}
	if s.Where != "" {
		log.Note("subgroup: " + s.Subgroup())
	}
	if s.Weightless > 0 {
		log.Note("left out " + terminal.Count(s.Weightless, "row") + " with no weight or a weight of 0")
	}
}
