// Package warehousetest runs the built command against real warehouses. Its
// tests have the build tag "warehouses", and "make test-warehouses" runs them.
package warehousetest
