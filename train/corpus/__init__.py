"""The public recordings that the models are trained and measured on."""
