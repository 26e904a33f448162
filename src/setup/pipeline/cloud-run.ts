import build from '../../../templates/pipeline/cloud-run/build.yml?raw';
import deployTemplate from '../../../templates/pipeline/cloud-run/deploy.yml?raw';
import env from '../../../templates/pipeline/cloud-run/env.yml?raw';
import publish from '../../../templates/pipeline/cloud-run/publish.yml?raw';
import signIn from '../../../templates/pipeline/cloud-run/sign-in.yml?raw';
import sign from '../../../templates/pipeline/cloud-run/sign.yml?raw';
import { fill } from './fill.ts';
import type { Host, HostSteps, Site } from './host.ts';
import { warning } from './local-needs.ts';

const DEPLOY_TEST = [
  'url=$(gcloud run deploy "$SERVICE-test" --image "$IMAGE@$digest" --quiet --format json | jq -er .status.url)',
];
const DEPLOY_PREVIEW = [
  '# A revision of the production service has all of its settings, and with --no-traffic none of its users.',
  'deployed=$(gcloud run deploy "$SERVICE" --image "$IMAGE@$digest" --tag preview --no-traffic --quiet --format json)',
  `url=$(jq -er '.status.traffic[] | select(.tag == "preview") | .url' <<< "$deployed")`,
];

const HOST_SET_UP = `In Google Cloud, create the image repository and both services, with your values for SERVICE and REGION:
gcloud artifacts repositories create SERVICE --location REGION --repository-format docker
gcloud run deploy SERVICE --region REGION --image us-docker.pkg.dev/cloudrun/container/hello --allow-unauthenticated
gcloud run deploy SERVICE-test --region REGION --image us-docker.pkg.dev/cloudrun/container/hello --allow-unauthenticated`;
const IDENTITY_SET_UP = `Let this repository act as a service account with roles/run.developer, roles/artifactregistry.writer and roles/iam.serviceAccountUser:
https://github.com/google-github-actions/auth#setup`;
const PINNED_TRAFFIC =
  "The pipeline pins Cloud Run's traffic to one revision, so a variable that you change goes live only with the next release. " +
  'Never send traffic --to-latest: the latest revision may be a preview.';

function steps({ setUpHookctl }: Site): HostSteps {
  const deploy = (lines: string[]): string[] => [
    build,
    ...setUpHookctl,
    signIn,
    fill(deployTemplate, { deploy: lines }),
  ];
  return {
    env,
    permissions: 'id-token: write',
    test: deploy(DEPLOY_TEST),
    preview: deploy(DEPLOY_PREVIEW),
    sign: [sign],
    production: [...setUpHookctl, signIn, publish],
    artifactPattern: 'sha256:[0-9a-f]{64}',
    serve: [
      'docker build --build-arg "BUILD_SHA=$GITHUB_SHA" --tag accessibility .',
      'docker run --detach --env PORT=8080 --publish "127.0.0.1:$PORT:8080" accessibility',
    ],
    folders: [],
  };
}

export const cloudRun: Host = {
  program: 'gcloud',
  secrets: [],
  variables: [
    'GCP_PROJECT',
    'GCP_REGION',
    'CLOUD_RUN_SERVICE',
    'GCP_WORKLOAD_IDENTITY_PROVIDER',
    'GCP_SERVICE_ACCOUNT',
  ],
  cautions: [PINNED_TRAFFIC],
  steps,
  needs: ({ draft }) =>
    draft.read('Dockerfile') === undefined
      ? [warning('dockerfile', 'There is no Dockerfile to build.', 'Add one whose app listens on $PORT.')]
      : [],
  nextSteps: () => [HOST_SET_UP, IDENTITY_SET_UP],
};
