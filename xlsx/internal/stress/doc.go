// Package stress holds the tests and benchmarks of the program as a whole: huge
// and damaged workbooks, files that other programs saved, and speed beside its peers.
package stress
