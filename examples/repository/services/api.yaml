name: api
port: 8080
replcias: 3 # one in each zone
