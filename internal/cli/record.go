package cli

import "errors"

type recordCmd struct{}

func (*recordCmd) Run(*Env) error { return errors.ErrUnsupported }
