targetScope = 'subscription'

@description('Names the resource group, and tags all that is in it.')
@minLength(1)
@maxLength(64)
param environmentName string

@description('A region with Flex Consumption, Speech and Language.')
param location string

@description('Who may upload to the inbox and read the results. Empty for nobody.')
param operatorId string = ''

@description('"new", "none", or the resource id of a Speech account that has a custom subdomain.')
param speechAccount string = 'new'

@description('"new", "none", or the resource id of a Language account that has a custom subdomain.')
param languageAccount string = 'new'

@description('Results are deleted after this many days. 0 keeps them.')
@minValue(0)
param resultDays int = 0

@description('A hierarchical namespace, which Data Lake and SFTP uploads need. It cannot be turned off later.')
param dataLake bool = false

@description('Keep orchestrations in a Durable Task Scheduler instead of the storage account.')
param useScheduler bool = false

@description('Where alerts are sent. Empty shows them only in the portal.')
param alertEmail string = ''

@description('Further settings of the app. Give a secret as a Key Vault reference.')
param appSettings object = {}

var suffix = uniqueString(subscription().id, environmentName, location)
var tags = { 'azd-env-name': environmentName }

resource group 'Microsoft.Resources/resourceGroups@2025-04-01' = {
  name: 'rg-${environmentName}'
  location: location
  tags: tags
}

module identity 'modules/identity.bicep' = {
  scope: group
  params: { name: 'id-${suffix}', location: location, tags: tags }
}

module storage 'modules/storage.bicep' = {
  scope: group
  params: {
    name: 'st${suffix}'
    location: location
    tags: tags
    dataLake: dataLake
    resultDays: resultDays
    appPrincipalId: identity.outputs.principalId
    operatorId: operatorId
  }
}

module events 'modules/upload-events.bicep' = {
  scope: group
  params: { name: 'evgt-${suffix}', location: location, tags: tags, storageName: storage.outputs.name }
}

module monitoring 'modules/monitoring.bicep' = {
  scope: group
  params: { suffix: suffix, location: location, tags: tags, appPrincipalId: identity.outputs.principalId }
}

module alerts 'modules/alerts.bicep' = {
  scope: group
  params: {
    suffix: suffix
    location: location
    tags: tags
    email: alertEmail
    insightsId: monitoring.outputs.insightsId
    topicId: events.outputs.topicId
  }
}

module speech 'modules/ai-service.bicep' = if (speechAccount != 'none') {
  scope: group
  params: {
    account: speechAccount
    newName: 'speech-${suffix}'
    kind: 'SpeechServices'
    sku: 'S0'
    roleId: 'f2dc8367-1007-4938-bd23-fe263f013447' // Cognitive Services Speech User
    location: location
    tags: tags
    appPrincipalId: identity.outputs.principalId
  }
}

module language 'modules/ai-service.bicep' = if (languageAccount != 'none') {
  scope: group
  params: {
    account: languageAccount
    newName: 'language-${suffix}'
    kind: 'TextAnalytics'
    sku: 'S'
    roleId: '7628b7b8-a8b2-4cdc-b46f-e9b35248918e' // Cognitive Services Language Reader
    location: location
    tags: tags
    appPrincipalId: identity.outputs.principalId
  }
}

module scheduler 'modules/scheduler.bicep' = if (useScheduler) {
  scope: group
  params: { name: 'dts-${suffix}', location: location, tags: tags, appPrincipalId: identity.outputs.principalId }
}

module app 'modules/function-app.bicep' = {
  scope: group
  params: {
    suffix: suffix
    location: location
    tags: tags
    identityName: identity.outputs.name
    storageName: storage.outputs.name
    insightsName: monitoring.outputs.insightsName
    speechEndpoint: speech.?outputs.endpoint ?? ''
    languageEndpoint: language.?outputs.endpoint ?? ''
    schedulerEndpoint: scheduler.?outputs.endpoint ?? ''
    resultDays: resultDays
    appSettings: appSettings
  }
}

output AZURE_RESOURCE_GROUP string = group.name
output STORAGE_ACCOUNT string = storage.outputs.name
output FUNCTION_APP string = app.outputs.name
output REVIEW_PAGE string = 'https://${app.outputs.hostName}/api/review/'
