@export()
func deleteAfter(container string, days int) object => {
  name: 'clear${replace(container, '-', '')}'
  enabled: true
  type: 'Lifecycle'
  definition: {
    filters: { blobTypes: ['blockBlob'], prefixMatch: ['${container}/'] }
    actions: { baseBlob: { delete: { daysAfterModificationGreaterThan: days } } }
  }
}
