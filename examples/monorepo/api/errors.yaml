NotFound:
  description: There is no such thing
