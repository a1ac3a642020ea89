# Nightly clean-up
apiVersion: batch/v1beta1 # since 2019
kind: CronJob
spec:
  schedule: "0 3 * * *"
---
# Not a CronJob, so it stays as it is
apiVersion: batch/v1beta1
kind: JobTemplate
---
apiVersion: networking.k8s.io/v1
kind: Ingress
spec:
  rules:
    - http:
        paths:
          - path: /
            backend:
              # The front end
              serviceName: web
              servicePort: 80 # no TLS inside
          - path: /api
            backend:
              serviceName: api # versioned
              servicePort: http
---
apiVersion: apps/v1
kind: Deployment
spec:
  replicas: 2 # one for each zone
  template:
    metadata:
      labels:
        app: web # used by the Service
