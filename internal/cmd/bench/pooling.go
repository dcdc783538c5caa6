package main

import (
	"database/sql"
	"errors"
)

var poolingShape = shape{name: "10,000 groups of 5×4", groups: 10_000}

// poolingSuite times the fitting of a prior, and its use once it is stored.
func poolingSuite() error {
	return onEach([]shape{poolingShape}, func(s shape, db *sql.DB) error {
		const fit = "SELECT association_prior(x, y, g) AS prior FROM t"
		if _, err := db.Exec("CREATE TABLE p AS " + fit); err != nil {
			return err
		}
		return errors.Join(
			pair{s.name + ", fitting a prior", "counting their tables", 3,
				query(db, "SELECT length(prior) FROM ("+fit+")"), query(db, s.total("length(crosstab(x, y))"))}.measure(),
			pair{s.name + ", using it", "`'auto'`", 1.5,
				query(db, s.total("cramers_v_star(x, y, (SELECT prior FROM p))")), query(db, s.total("cramers_v_star(x, y, 'auto')"))}.measure(),
		)
	})
}
