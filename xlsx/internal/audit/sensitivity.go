package audit

var sensitivity = Rule{ID: "sensitivity"}

func checkSensitivities(*checker, *account) {}
